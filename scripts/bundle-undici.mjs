import { fileURLToPath } from "node:url";

/** An esbuild plugin that takes only the parts of undici that are used, and lets them run as an ES module. */
export const bundleUndici = {
	name: "bundle-undici",
	setup(builder) {
		const parts = fileURLToPath(new URL("undici-parts.mjs", import.meta.url));
		builder.onResolve({ filter: /^undici$/ }, () => ({ path: parts }));
		// An ES module has no `require`, so each of Node's modules is looked up on undici's behalf.
		builder.onResolve({ filter: /^node:/ }, ({ path, kind, importer }) =>
			kind === "require-call" && importer.includes("undici")
				? { path, namespace: "required" }
				: undefined,
		);
		builder.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
			contents: `module.exports = process.getBuiltinModule("${path}");`,
		}));
	},
};
