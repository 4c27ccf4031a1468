import { HOUR, MINUTE } from "./time";

/** `12,345`. Not `toLocaleString`, whose first call loads the locale data and takes 30 ms. */
export function figure(amount: number): string {
	return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
	return `${figure(amount)} ${amount === 1 ? singular : plural}`;
}

export function duration(milliseconds: number): string {
	const minutes = Math.round(milliseconds / MINUTE);
	if (minutes < 1) return "under a minute";
	if (minutes < 60) return `${minutes} min`;
	if (minutes >= 600 || minutes % 60 === 0) return `${Math.round(milliseconds / HOUR)} h`;
	return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function isoDay(time: number): string {
	return new Date(time).toISOString().slice(0, 10);
}

/** `300 kB`, `1.5 GB`. It is rounded to two digits, because it is used for estimates. */
export function diskSpace(bytes: number): string {
	const rounded = Number(bytes.toPrecision(2));
	if (rounded >= 1e9) return `${rounded / 1e9} GB`;
	return rounded >= 1e6 ? `${rounded / 1e6} MB` : `${Math.ceil(rounded / 1e3)} kB`;
}

export function capitalised(text: string): string {
	return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Ends a message with a full stop, unless it ends with a question. */
export function withFullStop(message: string): string {
	return message.replace(/[^?]$/, "$&.");
}
