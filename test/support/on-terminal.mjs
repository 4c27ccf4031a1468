// Runs the built CLI under a real pseudo-terminal, through util-linux's `script`, and types ANSWER at its question.
import { spawn } from "node:child_process";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

const { execPath, execArgv, argv, env } = process;
const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const words = [execPath, ...execArgv, cli, ...argv.slice(2)];
const command = words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
const child = spawn("script", ["-qec", `${command} ${env.REDIRECT ?? ""}`, "/dev/null"]);
let output = "";
child.stdout.on("data", (data) => {
	const wasAsked = output.includes("[y/N]");
	output += data;
	if (!wasAsked && output.includes("[y/N]")) child.stdin.write(env.ANSWER);
});
child.on("close", (code) => process.stdout.write(output, () => process.exit(code)));
