import type { Capture } from "../archives/capture-store";
import { escapeHtml, html } from "../network/exchange";
import { toHttpDate } from "../time/timestamps";

export function homePage() {
	const token = `<input type="hidden" name="submitid" value="${"Zm9y".repeat(16)}"/>`;
	const form = `<form id="submiturl" action="/submit/" method="GET">${token}<input name="url"/></form>`;
	return html(200, "Webpage archive", form);
}

export const captchaPage = () =>
	html(
		429,
		"Attention Required!",
		'<h2>Please complete the security check to access</h2><div id="g-recaptcha"></div>',
	);

export const waitingPage = (origin: string, { id }: Capture, seconds: number) =>
	html(200, "Archiving", "<p>Loading.</p>", { refresh: `${seconds};url=${origin}/wip/${id}` });

export function snapshotPage(origin: string, { timestamp, time, url, body }: Capture) {
	const dotted = timestamp.replace(/^(\d{4})(\d\d)(\d\d)/, "$1.$2.$3-");
	const share = `<input id="SHARE_LONGLINK" value="${escapeHtml(`${origin}/${dotted}/${url}`)}"/>`;
	const content = `${share}<div id="CONTENT">${Buffer.from(body).toString()}</div>`;
	return html(200, url, content, { "memento-datetime": toHttpDate(time) });
}

export function listPage(origin: string, captures: Capture[], status = 200) {
	const links = captures.map(({ id, time }) => `<a href="${origin}/${id}">${toHttpDate(time)}</a>`);
	return html(status, "Snapshots", links.join("\n") || "No results");
}
