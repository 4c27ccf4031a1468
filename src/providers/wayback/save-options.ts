import { SettingError } from "../../profiles/setting-error";
import type { PageRequest } from "../page-request";

const FLAGS = [
	"capture_all",
	"capture_outlinks",
	"capture_screenshot",
	"delay_wb_availability",
	"force_get",
	"skip_first_archive",
	"outlinks_availability",
	"email_result",
	"disable_adblocker",
	"wm-save-mywebarchive",
	"wacz",
];
const VALUES = [
	"if_not_archived_within",
	"js_behavior_timeout",
	"capture_cookie",
	"use_user_agent",
];

/** Checks an option that the user gave by name, and spells its value as the service reads it. */
export function saveOption(name: string, value: string): [string, string] {
	if (/^target_(username|password)$/.test(name)) {
		throw new SettingError(
			`${name} is not offered: a capture is public, and so would be the page behind that login.`,
		);
	}
	if (VALUES.includes(name)) return [name, value];
	if (!FLAGS.includes(name))
		throw new SettingError(
			`Save Page Now has no option "${name}". It has: ${[...FLAGS, ...VALUES].join(", ")}.`,
		);
	// The service takes `true` for off.
	if (/^(1|on|true|yes)$/i.test(value)) return [name, "1"];
	if (/^(0|off|false|no)$/i.test(value)) return [name, "0"];
	throw new SettingError(`${name} is on or off: use 1 or 0.`);
}

export function formOf({ page, profile, options }: PageRequest): string {
	const flags = {
		skip_first_archive: true,
		capture_screenshot: profile.captureScreenshot,
		capture_all: profile.captureErrorPages,
		force_get: profile.forceGet,
		capture_outlinks: profile.captureOutlinks,
	};
	const form = new URLSearchParams({ url: page });
	for (const [name, isOn] of Object.entries(flags)) if (isOn) form.set(name, "1");
	if (profile.javascriptSeconds !== null)
		form.set("js_behavior_timeout", String(profile.javascriptSeconds));
	for (const [name, value] of Object.entries(options ?? {})) form.set(name, value);
	return form.toString();
}
