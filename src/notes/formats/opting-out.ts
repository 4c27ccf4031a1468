import { propertyValue, readProperties } from "../properties/properties";

export const OPT_OUT_PROPERTY = "everlink";

export function meansNo(value: string): boolean {
	return /^(false|no|off)$/i.test(value);
}

/** Whether a Markdown document has `everlink: false` in its front matter. */
export function optsOut(text: string): boolean {
	return /everlink/i.test(text) && meansNo(propertyValue(readProperties(text), OPT_OUT_PROPERTY));
}
