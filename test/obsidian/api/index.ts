import * as mocks from "obsidian-test-mocks/obsidian";
import manifest from "../../../manifest.json";
import type { Timers } from "../timers";
import { normalizePath } from "./adapter";
import { App } from "./app";
import { BaseComponent, ButtonComponent, ExtraButtonComponent } from "./buttons";
import * as components from "./component";
import { debounce } from "./debounce";
import * as editor from "./editor";
import { Events } from "./events";
import * as fields from "./fields";
import * as files from "./files";
import * as gauges from "./gauges";
import * as icons from "./icons";
import * as keymap from "./keymap";
import { WorkspaceLeaf } from "./leaf";
import { MarkdownView } from "./markdown-view";
import * as menus from "./menu";
import * as modals from "./modal";
import { noticeClassFor } from "./notice";
import { Plugin } from "./plugin";
import { requestUrl } from "./request-url";
import * as secrets from "./secrets";
import * as settingTabs from "./setting-tab";
import * as settings from "./setting";
import * as suggestModals from "./suggest-modal";
import { Vault } from "./vault";
import * as views from "./view";

/** Pure functions that the mocks do well. */
const BORROWED = [
	"arrayBufferToBase64",
	"base64ToArrayBuffer",
	"getFrontMatterInfo",
	"getLanguage",
	"moment",
	"parseYaml",
	"prepareFuzzySearch",
	"prepareSimpleSearch",
	"stringifyYaml",
] as const;

function platform(mobile: boolean) {
	return {
		isDesktop: !mobile,
		isDesktopApp: !mobile,
		isLinux: !mobile,
		isMobile: mobile,
		isMobileApp: mobile,
		isPhone: mobile,
		isAndroidApp: mobile,
		isIosApp: false,
		isTablet: false,
		isMacOS: false,
		isWin: false,
		isSafari: false,
	};
}

/** What `require("obsidian")` returns. Asking for something that is not modelled throws. */
export function createApi(app: App, pluginTimers: Timers) {
	const api = {
		...Object.fromEntries(BORROWED.map((name) => [name, mocks[name]])),
		...components,
		...editor,
		...fields,
		...files,
		...gauges,
		...icons,
		...keymap,
		...menus,
		...modals,
		...secrets,
		...settings,
		...settingTabs,
		...suggestModals,
		...views,
		...{ App, Events, MarkdownView, Plugin, Vault, WorkspaceLeaf, normalizePath },
		...{ BaseComponent, ButtonComponent, ExtraButtonComponent },
		__esModule: true,
		apiVersion: manifest.minAppVersion,
		Platform: platform(app.device.mobile),
		Notice: noticeClassFor(app),
		debounce: debounce.bind(null, pluginTimers),
		requestUrl: requestUrl.bind(null, app),
	};
	return new Proxy(api, {
		get(target, name) {
			if (name in target || typeof name === "symbol") return Reflect.get(target, name);
			throw new Error(`The stand-in has no "${name}". Add it under test/obsidian/api.`);
		},
	});
}
