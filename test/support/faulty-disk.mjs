// Loaded before the CLI. FAULT=kill:3 or FAULT=full:3 strikes at the third step that changes the
// disk while a note is written. A write that is struck gets half of its bytes out first.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import process from "node:process";

const [kind, step] = process.env.FAULT.split(":");
let steps = 0;

for (const name of ["writeFileSync", "linkSync", "renameSync", "ftruncateSync", "fsyncSync"]) {
	const real = fs[name];
	fs[name] = (...args) => {
		if (++steps !== Number(step)) return real(...args);
		if (name === "writeFileSync") real(args[0], args[1].subarray(0, args[1].length / 2));
		if (kind === "kill") process.kill(process.pid, "SIGKILL");
		throw Object.assign(new Error("ENOSPC"), { code: "ENOSPC" });
	};
}
syncBuiltinESMExports();
