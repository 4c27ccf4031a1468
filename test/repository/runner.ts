// A stand-in for GitHub's runner: as much of workflows and composite actions as our own files use.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join, matchesGlob, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "yaml";
import { serve, simulatorEnvironment } from "../simulator";
import { cliFolder } from "../support/folder";

export const ACTION = parse(readFileSync("action.yml", "utf8"));

/** Keeps the pull requests that are created, and counts them as open. */
const GH = `#!/bin/sh
case "$1 $2" in
"pr list") if [ -f "$HOME/pull-requests" ]; then echo 1; else echo 0; fi ;;
"pr create") echo "$*" >> "$HOME/pull-requests" ;;
*) exit 1 ;;
esac
`;

function evaluate(expression: string, context) {
	const code = expression.replace(/\b(?:inputs|steps|github|env)(?:\.[\w-]+)+/g, (path) =>
		JSON.stringify(path.split(".").reduce((value, key) => value?.[key], context) ?? ""),
	);
	return new Function("always", `return ${code}`)(() => true);
}

const fill = (text, context) =>
	String(text).replace(/\$\{\{(.+?)\}\}/g, (_, expression) => evaluate(expression, context));
const fillAll = (values = {}, context) =>
	Object.fromEntries(Object.entries(values).map(([name, text]) => [name, fill(text, context)]));

/** `name=value`, or `name<<END` with lines up to `END`. */
const readOutputs = (text: string) =>
	Object.fromEntries(
		[...text.matchAll(/^([\w-]+)(?:=(.*)|<<(.+)\n([^]*?)\n\3)$/gm)].map(
			([, name, value, , lines]) => [name, value ?? lines],
		),
	);

/** A repository with a bare remote, a cache that outlasts jobs, and a simulator in place of the web. */
export function repository(files: Record<string, string>) {
	const folder = cliFolder({
		"bin/gh": GH,
		"bin/everlink": `#!/bin/sh\nexec node "${resolve("dist/cli.js")}" "$@"\n`,
	});
	const { path, write, read, simulator } = folder;
	execFileSync("chmod", ["+x", path("bin/gh"), path("bin/everlink")]);
	const baseEnv = { PATH: `${path("bin")}:${process.env.PATH}`, HOME: folder.root };
	const git = (cwd: string, ...args: string[]) =>
		execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
			cwd: path(cwd),
			env: { ...baseEnv, GIT_AUTHOR_DATE: "2021-01-01T00:00:00Z" },
			encoding: "utf8",
			stdio: "pipe",
		});
	const commit = (changes: Record<string, string>) => {
		for (const [name, text] of Object.entries(changes)) write(`author/${name}`, text);
		git("author", "add", "--all");
		git("author", "commit", "-m", "Write");
		git("author", "push", "../remote.git", "main");
	};
	git(".", "init", "--bare", "--initial-branch=main", "remote.git");
	git(".", "init", "--initial-branch=main", "author");
	commit(files);

	async function exec(cwd: string, [command, ...args]: string[], env = {}) {
		const server = await serve(simulator);
		const NODE_OPTIONS = `--import ${pathToFileURL(resolve(".cache/preload.mjs")).href}`;
		const child = spawn(command, args, {
			cwd: path(cwd),
			env: { ...baseEnv, ...simulatorEnvironment(server, { keys: false }), NODE_OPTIONS, ...env },
			stdio: ["ignore", "pipe", "pipe"],
		});
		const [[code], ...output] = await Promise.all([
			once(child, "close"),
			child.stdout.toArray(),
			child.stderr.toArray(),
		]).finally(() => server.close());
		return { code, log: Buffer.concat(output.flat()).toString() };
	}

	const cache = new Map<string, Record<string, string>>();
	let runs = 0;

	/** Runs a job's steps in a new workspace. */
	async function job(steps, event = {}) {
		const [workspace, temp] = [`job${++runs}/workspace`, `job${runs}`];
		const github = { action_path: resolve("."), token: "token", event };
		let log = "";
		write(`${temp}/summary`, "");

		async function shell(step, context) {
			write(`${temp}/output`, "");
			// A script's text is run as it is written, since nothing may be interpolated into it.
			const result = await exec(
				join(workspace, fill(step["working-directory"] ?? ".", context)),
				["bash", "-e", ...(step.shell ? ["-o", "pipefail"] : []), "-c", step.run],
				{
					GITHUB_WORKSPACE: path(workspace),
					GITHUB_OUTPUT: path(`${temp}/output`),
					GITHUB_STEP_SUMMARY: path(`${temp}/summary`),
					GITHUB_RUN_ID: runs,
					GITHUB_RUN_ATTEMPT: 1,
					GITHUB_REF_NAME: "main",
					RUNNER_TEMP: path(temp),
					...fillAll(step.env, context),
				},
			);
			log += result.log;
			return { code: result.code, outputs: readOutputs(read(`${temp}/output`)) };
		}

		const actions = {
			"actions/checkout"({ "fetch-depth": depth = "1" }) {
				const shallow = depth === "0" ? [] : ["--depth", depth];
				git(".", "clone", ...shallow, pathToFileURL(path("remote.git")).href, workspace);
			},
			"actions/cache/restore"({ "restore-keys": prefix }) {
				const [, entry = {}] = [...cache].findLast(([key]) => key.startsWith(prefix)) ?? [];
				for (const [name, text] of Object.entries(entry)) write(join(workspace, name), text);
			},
			"actions/cache/save"({ key, path: glob }) {
				const names = readdirSync(path(workspace), { recursive: true }).filter((name) =>
					matchesGlob(name, glob),
				);
				const entry = Object.fromEntries(names.map((name) => [name, read(join(workspace, name))]));
				if (!cache.has(key)) cache.set(key, entry);
			},
			async "OWNER/everlink"(given) {
				const inputs = Object.fromEntries(
					Object.entries(ACTION.inputs).map(([name, input]) => [name, input.default]),
				);
				for (const name of Object.keys(given))
					if (!(name in inputs)) throw new Error(`The action has no input "${name}".`);
				const context = { github, inputs: { ...inputs, ...given }, steps: {} };
				const code = await runSteps(ACTION.runs.steps, context);
				const outputs = Object.entries(ACTION.outputs).map(([name, { value }]) => [name, value]);
				return { code, outputs: fillAll(Object.fromEntries(outputs), context) };
			},
		};

		async function runSteps(list, context) {
			let failure = 0;
			for (const step of list) {
				const condition = step.if ?? "true";
				context.steps[step.id] = { outcome: "skipped" };
				if ((failure && !condition.includes("always()")) || !evaluate(condition, context)) continue;
				const { code = 0, outputs } =
					(await (step.run
						? shell(step, context)
						: actions[step.uses.split("@")[0]](fillAll(step.with, context)))) ?? {};
				context.steps[step.id] = { outputs, outcome: code ? "failure" : "success" };
				failure ||= code;
			}
			return failure;
		}

		const context = { github, steps: {} };
		const code = await runSteps(steps, context);
		return { code, log, workspace, steps: context.steps, summary: read(`${temp}/summary`) };
	}

	return { ...folder, git, commit, exec, job, cache };
}
