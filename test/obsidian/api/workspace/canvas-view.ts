import { toText } from "../../disk";
import { debounce } from "../debounce";
import type { TFile } from "../vault/files";
import { withoutBom } from "../vault/vault";
import { obsidianLayout } from "./canvas-layout";
import { EmbeddedEditor } from "./embedded-editor";
import { TextFileView } from "./view";

const SAVE_DELAY = 2000;

interface CanvasNode {
	data: { id: string; type?: string; text?: string; url?: string; x?: number };
	isEditing: boolean;
}

/** An open canvas, which draws nothing. Its assumptions are listed in the README. */
export class CanvasView extends TextFileView {
	file: TFile | null = null;
	readonly requestSave = debounce(this.app.timers, () => this.save(), SAVE_DELAY);
	readonly canvas = {
		nodes: new Map<string, CanvasNode>(),
		selection: new Set<CanvasNode>(),
		selectOnly: (node: CanvasNode) => void (this.canvas.selection = new Set([node])),
		zoomToSelection() {},
	};
	/** The text that was last loaded or saved. */
	data: string | undefined;
	#otherKeys = {};
	#isChanged = false;

	override getViewType() {
		return "canvas";
	}

	override getDisplayText() {
		return this.file?.basename ?? "";
	}

	override async setState({ file }: { file?: string }) {
		if (this.#isChanged) await this.save();
		this.file = file ? this.app.vault.getFileByPath(file) : null;
		this.canvas.nodes.clear();
		this.data = undefined;
		this.reload();
	}

	getViewData() {
		const nodes = [...this.canvas.nodes.values()].map(({ data }) => data);
		return obsidianLayout({ ...this.#otherKeys, nodes });
	}

	setViewData(text: string) {
		const { nodes } = this.canvas;
		nodes.clear();
		try {
			const { nodes: loaded = [], ...otherKeys } = JSON.parse(text);
			this.#otherKeys = otherKeys;
			for (const data of loaded) nodes.set(data.id, { data, isEditing: false });
		} catch {
			// An empty or broken file shows as an empty canvas.
		}
	}

	/** Writes whatever the view holds, even if it is stale, empty or unchanged but for its layout. */
	async save() {
		this.requestSave.cancel();
		this.#isChanged = false;
		const text = this.getViewData();
		if (this.file && text !== this.data) await this.app.vault.modify(this.file, (this.data = text));
	}

	reload() {
		const { canvasLag } = this.app.workspace;
		if (canvasLag === 0) this.#load();
		else debounce(this.app.timers, () => this.#load(), canvasLag)();
	}

	abandon() {
		this.file = null;
		this.leaf.detach();
	}

	override async onClose() {
		if (this.#isChanged) await this.save();
		this.file = null;
	}

	/** Changes a card or adds one, and brings it to the front, which is the end of the list. */
	changeCard(id: string, changes: object) {
		const { nodes } = this.canvas;
		const node = nodes.get(id) ?? { data: { id }, isEditing: false };
		nodes.delete(id);
		nodes.set(id, Object.assign(node, { data: { ...node.data, ...changes } }));
		this.#isChanged = true;
		this.requestSave();
	}

	editCard(id: string) {
		const node = this.canvas.nodes.get(id);
		if (!node) throw new Error(`The canvas has no card "${id}".`);
		this.app.workspace.embeddedEditor?.close();
		node.isEditing = true;
		this.app.workspace.embeddedEditor = new EmbeddedEditor(this.app, null, node.data.text ?? "", {
			onEdit: (text) => this.changeCard(id, { text }),
			onClose: () => (node.isEditing = false),
		});
	}

	#load() {
		const { nodes } = this.canvas;
		if (!this.file || [...nodes.values()].some(({ isEditing }) => isEditing)) return;
		const text = withoutBom(toText(this.app.device.disk.read(this.file.path)));
		if (text !== this.data) this.setViewData((this.data = text));
	}
}
