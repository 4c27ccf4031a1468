import type { DataWriteOptions } from "obsidian";
import { type Disk, type DiskChange, toBytes, toText } from "../../disk";
import type { App } from "../app";

export function normalizePath(path: string) {
	const trimmed = path.replace(/[\\/]+/g, "/").replace(/^\/|\/$/g, "");
	return trimmed.replace(/[\u00a0\u202f]/g, " ").normalize() || "/";
}

const onDisk = (path: string) => (path === "/" ? "" : path);

export class DataAdapter {
	#disk: Disk;

	constructor(private app: App) {
		this.#disk = app.device.disk;
	}

	getName() {
		return "Vault";
	}

	exists(path: string) {
		return this.app.whileRunning(() => this.#disk.exists(onDisk(path)));
	}

	stat(path: string) {
		return this.app.whileRunning(() => {
			const file = this.#disk.files.get(path);
			if (file) {
				return { type: "file", ctime: file.ctime, mtime: file.mtime, size: file.bytes.length };
			}
			const isFolder = this.#disk.folders.has(onDisk(path));
			return isFolder ? { type: "folder", ctime: 0, mtime: 0, size: 0 } : null;
		});
	}

	list(path: string) {
		return this.app.whileRunning(() => this.#disk.list(onDisk(path)));
	}

	read(path: string) {
		return this.app.whileRunning(() => toText(this.#read(path)));
	}

	readBinary(path: string) {
		return this.app.whileRunning(() => this.#read(path).buffer);
	}

	write(path: string, text: string, options?: DataWriteOptions) {
		return this.#change(() => this.#disk.write(path, toBytes(text), options));
	}

	writeBinary(path: string, data: ArrayBuffer, options?: DataWriteOptions) {
		return this.#change(() => this.#disk.write(path, new Uint8Array(data).slice(), options));
	}

	append(path: string, text: string, options?: DataWriteOptions) {
		if (options)
			return this.#change(() =>
				this.#disk.write(path, Uint8Array.from([...this.#read(path), ...toBytes(text)]), options),
			);
		return this.#change(() => this.#disk.append(path, toBytes(text)));
	}

	async process(path: string, change: (text: string) => string, options?: DataWriteOptions) {
		let after = "";
		await this.#change(() => {
			const before = toText(this.#read(path));
			after = change(before);
			return after === before ? undefined : this.#disk.write(path, toBytes(after), options);
		});
		return after;
	}

	mkdir(path: string) {
		return this.#change(() => this.#disk.mkdir(onDisk(path)));
	}

	rename(from: string, to: string) {
		return this.#change(() => this.#disk.rename(from, to));
	}

	remove(path: string) {
		return this.#change(() => {
			if (this.#disk.folders.has(path)) throw new Error(`EISDIR: '${path}'`);
			return this.#disk.remove(path);
		});
	}

	rmdir(path: string, recursive: boolean) {
		return this.#change(() => {
			if (!recursive && this.#disk.below(path).length > 0) throw new Error(`ENOTEMPTY: '${path}'`);
			return this.#disk.remove(path);
		});
	}

	#read(path: string) {
		this.app.device.reads.push(path);
		return this.#disk.read(path);
	}

	#change(work: () => DiskChange | undefined) {
		return this.app.whileRunning(() => {
			const change = work();
			if (change) this.app.device.writes.push(change);
		});
	}
}
