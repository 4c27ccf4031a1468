import * as mocks from "obsidian-test-mocks/obsidian";
import manifest from "../../../manifest.json";
import type { Timers } from "../timers";
import { App } from "./app";
import * as components from "./component";
import { BaseComponent, ButtonComponent, ExtraButtonComponent } from "./controls/buttons";
import * as fields from "./controls/fields";
import * as gauges from "./controls/gauges";
import * as icons from "./controls/icons";
import * as menus from "./controls/menu";
import * as modals from "./controls/modal";
import { noticeClassFor } from "./controls/notice";
import * as suggestModals from "./controls/suggest-modal";
import { debounce } from "./debounce";
import { Events } from "./events";
import * as keymap from "./keymap";
import { Plugin } from "./plugin";
import { requestUrl } from "./request-url";
import * as secrets from "./secrets";
import * as settings from "./settings/setting";
import * as settingTabs from "./settings/setting-tab";
import { normalizePath } from "./vault/adapter";
import * as files from "./vault/files";
import { Vault } from "./vault/vault";
import * as editor from "./workspace/editor";
import { WorkspaceLeaf } from "./workspace/leaf";
import { MarkdownView } from "./workspace/markdown-view";
import * as views from "./workspace/view";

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
