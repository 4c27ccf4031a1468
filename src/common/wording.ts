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
