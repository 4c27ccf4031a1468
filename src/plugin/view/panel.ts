import { ItemView, type ViewStateResult, type WorkspaceLeaf } from "obsidian";
import { isRecord } from "../../common/json";
import type { Context } from "../context";
import { guideTab } from "../guide/guide-tab";
import { launch } from "../notices";
import { keepDrawn } from "../redraw";
import { PANEL_TYPE, type TabId, usualTab } from "./open-panel";
import { overviewTab } from "./overview-tab";
import { pendingTab } from "./pending-tab";
import { failedTab } from "./results/failed-tab";
import { runTab } from "./run-tab";
import { buildServiceFooter } from "./service-footer";
import type { Tab } from "./tab";

const TABS: Record<TabId, Tab> = {
	guide: guideTab,
	overview: overviewTab,
	run: runTab,
	pending: pendingTab,
	failed: failedTab,
};

/** The side view. */
export class Panel extends ItemView {
	private tab: TabId;
	private showTab: ((tab: TabId) => void) | undefined = undefined;
	private closePage: (() => void) | undefined = undefined;
	private stopDrawing: (() => void) | undefined = undefined;

	constructor(
		leaf: WorkspaceLeaf,
		private readonly context: Context,
	) {
		super(leaf);
		this.tab = usualTab(context);
	}

	getViewType(): string {
		return PANEL_TYPE;
	}

	getDisplayText(): string {
		return "Everlink";
	}

	override getIcon(): string {
		return "archive";
	}

	override getState(): Record<string, unknown> {
		return { tab: this.tab };
	}

	override setState(state: unknown, result: ViewStateResult): Promise<void> {
		const tab = isRecord(state) ? String(state.tab) : "";
		if (Object.hasOwn(TABS, tab)) this.tab = tab as TabId;
		this.showTab?.(this.tab);
		return super.setState(state, result);
	}

	override onOpen(): Promise<void> {
		const { context } = this;
		const root = this.contentEl.createDiv("everlink-panel");
		const strip = root.createDiv({ cls: "everlink-tabs", attr: { role: "tablist" } });
		const page = root.createDiv({ cls: "everlink-page", attr: { role: "tabpanel" } });
		const updateFooter = buildServiceFooter(context, root);
		let updatePage = (): void => undefined;

		const buttons = Object.entries(TABS).map(([id, tab]) => {
			const button = strip.createEl("button", {
				cls: "everlink-tab",
				text: tab.title,
				attr: { role: "tab", "aria-label": tab.title },
			});
			button.addEventListener("click", () => this.showTab?.(id as TabId));
			return { id, tab, button, badge: button.createSpan("everlink-count") };
		});
		const isOffered = (tab: Tab): boolean => tab.isOffered?.(context) ?? true;
		strip.addEventListener("keydown", ({ key, target }) => {
			const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
			const offered = buttons.filter(({ tab }) => isOffered(tab));
			const index = offered.findIndex(({ button }) => button === target);
			const next = step && offered.at((index + step) % offered.length);
			if (!next) return;
			next.button.focus();
			next.button.click();
		});
		const draw = (): void => {
			if (!isOffered(TABS[this.tab])) return this.showTab?.(usualTab(context));
			for (const { id, tab, button, badge } of buttons) {
				const count = String(tab.count?.(context) || "");
				button.setAttrs({
					"aria-selected": String(id === this.tab),
					"aria-description": count,
				});
				button.toggle(isOffered(tab));
				badge.setText(count);
			}
			updatePage();
			updateFooter();
		};
		// The CLI or another device may have changed the stores.
		const refresh = (): void =>
			launch(() => context.engine.refresh().then(() => context.engine.changed()));
		this.showTab = (wanted) => {
			const tab = isOffered(TABS[wanted]) ? wanted : usualTab(context);
			this.tab = tab;
			this.closePage?.();
			this.closePage = undefined;
			root.toggleClass("is-guiding", tab === "guide");
			page.empty();
			page.setAttribute("aria-label", TABS[tab].title);
			updatePage = TABS[tab].build(context, page, (end) => (this.closePage = end));
			draw();
			refresh();
		};
		this.registerDomEvent(window, "focus", refresh);
		this.stopDrawing = keepDrawn(context.engine, draw);
		this.showTab(this.tab);
		return Promise.resolve();
	}

	override onResize(): void {
		this.context.engine.changed();
	}

	override onClose(): Promise<void> {
		this.stopDrawing?.();
		this.closePage?.();
		return Promise.resolve();
	}
}
