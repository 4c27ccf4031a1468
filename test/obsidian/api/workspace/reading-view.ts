import MarkdownIt from "markdown-it";
import { getFrontMatterInfo, parseYaml } from "obsidian-test-mocks/obsidian";
import { Component } from "../component";
import type { MarkdownView } from "./markdown-view";

export type PostProcessor = (section: HTMLElement, context: object) => unknown;

const markdown = new MarkdownIt({ html: true, linkify: true, breaks: true });

function propertiesOf(yaml: string) {
	try {
		return parseYaml(yaml);
	} catch {
		return null;
	}
}

/** Renders a note block by block and hands each block to the post processors. */
export class ReadingView extends Component {
	readonly containerEl: HTMLElement;
	#rendering = new Component();

	constructor(private view: MarkdownView) {
		super();
		this.containerEl = view.contentEl.createDiv("markdown-preview-view markdown-rendered");
	}

	rerender() {
		this.removeChild(this.#rendering);
		this.#rendering = this.addChild(new Component());
		this.containerEl.empty();
		this.containerEl.hidden = this.view.getMode() !== "preview";
		if (this.containerEl.hidden) return;

		const text = this.view.getViewData();
		const { contentStart, frontmatter } = getFrontMatterInfo(text);
		// Blank lines stand in for the properties, so that line numbers stay true.
		const body = text.slice(0, contentStart).replace(/[^\n]/g, "") + text.slice(contentStart);
		const tokens = markdown.parse(body, {});
		let start = 0;
		for (const [index, token] of tokens.entries()) {
			if (token.level > 0 || token.nesting === 1) continue;
			const block = tokens.slice(start, index + 1);
			const [lineStart, lineAfter] = block[0]?.map ?? [0, 1];
			start = index + 1;
			this.#addSection(markdown.renderer.render(block, markdown.options, {}), {
				sourcePath: this.view.file?.path,
				frontmatter: propertiesOf(frontmatter),
				addChild: (child: Component) => this.#rendering.addChild(child),
				getSectionInfo: () => ({ text, lineStart, lineEnd: lineAfter - 1 }),
			});
		}
	}

	#addSection(html: string, context: object) {
		const section = createDiv();
		section.innerHTML = html;
		for (const link of section.findAll("a[href*='://']")) link.addClass("external-link");
		// As in the app, a section is not in the page yet when it is processed.
		for (const processor of this.view.app.workspace.postProcessors) processor(section, context);
		this.containerEl.append(section);
	}
}
