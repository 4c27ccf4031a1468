import * as v from "valibot";

export const AnchorSchema = v.object({
	before: v.string(),
	after: v.string(),
	offset: v.number(),
	bar: v.number(),
});
