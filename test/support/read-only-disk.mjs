// Loaded before the CLI, since root may write anywhere. DENY=EROFS makes every change to a path that
// contains DENY_WRITING fail with that code, and every read of one that contains DENY_READING.
import fs from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import process from "node:process";

const { DENY: code, DENY_WRITING, DENY_READING } = process.env;

function deny(names, part) {
	for (const name of part === undefined ? [] : names) {
		const real = fs[name];
		fs[name] = (path, ...rest) =>
			String(path).includes(part)
				? Promise.reject(Object.assign(new Error(code), { code }))
				: real(path, ...rest);
	}
}

deny(["mkdir", "writeFile", "appendFile", "rename", "rm"], DENY_WRITING);
deny(["readFile"], DENY_READING);
syncBuiltinESMExports();
