import type { Device } from "./device";
import { parentOf, toBytes, toText } from "./disk";

/** What another program, or the world, does to the device. */
export function outsideActions(device: Device) {
	const { disk } = device;
	return {
		write(path: string, content: string | Uint8Array, times?: { ctime?: number; mtime?: number }) {
			disk.mkdir(parentOf(path));
			disk.write(path, toBytes(content), times);
		},
		rename(from: string, to: string) {
			disk.mkdir(parentOf(to));
			disk.rename(from, to);
		},
		delete: (path: string) => void disk.remove(path),
		copy: (text: string) => void (device.clipboard = text),
		/** Changes what the window reports. Whether requests fail is up to the `http` option. */
		setOnline(online: boolean) {
			device.online = online;
			window.dispatchEvent(new Event(online ? "online" : "offline"));
		},
	};
}

/** What can be seen of the device from outside the app. */
export function outsideViews(device: Device) {
	const { disk } = device;
	return {
		/** The file as UTF-8, with its byte-order mark and line ends. */
		read: (path: string) => toText(disk.read(path)),
		readBytes: (path: string) => disk.read(path),
		exists: (path: string) => disk.exists(path),
		files: (folder = "") => disk.below(folder).filter((path) => disk.files.has(path)),
		reads: () => [...device.reads],
		writes: () => [...device.writes],
		requests: () => [...device.requests],
		openedUrls: () => [...device.openedUrls],
		clipboard: () => device.clipboard,
		secrets: () => Object.fromEntries(device.secrets),
	};
}
