const ANY_PAGE = /^\/./;

/**
 * Addresses that are themselves the key to something, or lead into a private workspace:
 * domains (with their subdomains), and what the path and query start with.
 */
const SHARE_LINKS: [string, RegExp][] = [
	["docs.google.com drive.google.com drive.usercontent.google.com", ANY_PAGE],
	["mail.google.com calendar.google.com keep.google.com meet.google.com", ANY_PAGE],
	["photos.google.com photos.app.goo.gl forms.gle script.google.com", ANY_PAGE],
	["goo.gl", /^\/(photos|forms)\//],
	["colab.research.google.com", /^\/drive\//],
	["notebooklm.google.com", /^\/notebook\//],
	["dropbox.com", /^\/(s|sh|scl|t|l|home|request|transfer|paper)\//],
	["paper.dropbox.com dl.dropbox.com dropboxusercontent.com db.tt", ANY_PAGE],
	["notion.so notion.site notion.com", /[\da-f]{32}|[\da-f]{8}(-[\da-f]{4}){3}|^\/invite\//i],
	["1drv.ms onedrive.live.com sharepoint.com outlook.office.com outlook.live.com", ANY_PAGE],
	["outlook.office365.com forms.office.com teams.microsoft.com teams.live.com", ANY_PAGE],
	["skydrive.live.com sdrv.ms icloud.com", ANY_PAGE],
	["box.com", /^\/(s|shared|file|folder|notes)\//],
	["mega.nz mega.io mega.co.nz", /^\/(file\/|folder\/|#)/],
	["we.tl drive.proton.me send.bitwarden.com share.1password.com send.tresorit.com", ANY_PAGE],
	["wetransfer.com", /^\/downloads\//],
	["pan.baidu.com yadi.sk disk.yandex.com disk.yandex.ru u.pcloud.link", ANY_PAGE],
	["zoom.us zoom.com zoomgov.com", /^\/(j|w|s|wc|my|rec|clips)\//],
	["webex.com", /\/(meet|join)\/|\/(j|ldr)\.php/],
	["meet.jit.si meet.goto.com", ANY_PAGE],
	["slack.com", /^\/(archives|client|files|files-pri|services|t|team)\//],
	["discord.com discordapp.com", /^\/(api\/webhooks|channels|attachments)\//],
	["chat.whatsapp.com signal.group", /^\/./],
	["t.me", /^\/(\+|joinchat\/|c\/)/],
	["atlassian.net app.asana.com app.clickup.com", ANY_PAGE],
	["linear.app", /^\/[^/]+\/(issue|project|document)\//],
	["trello.com", /^\/(b|c|invite)\//],
	["figma.com", /^\/(file|design|proto|board|slides|deck)\//],
	["miro.com", /^\/(app\/board|welcome)/],
	["canva.com", /^\/design\//],
	["workflowy.com", /^\/s\//],
	["quip.com hackmd.io", /^\/(?!@)[\w-]{12}/],
	["feishu.cn larksuite.com docs.qq.com", /^\/(docx?|docs|sheets?|wiki|base)\//],
	["vimeo.com", /^\/\d+\/[\da-f]{10}|[?&]h=[\da-f]{10}/],
	["checkout.stripe.com invoice.stripe.com pay.stripe.com billing.stripe.com", ANY_PAGE],
	// Capturing a webhook would also set it off.
	["hooks.zapier.com maker.ifttt.com webhook.site", ANY_PAGE],
	["googleusercontent.com", /^\/pw\//],
	["list-manage.com", /[?&]e=/],
	["airtable.com", /^\/(shr|app|invite)\w/],
	["coda.io", /^\/d\//],
	["evernote.com", /^\/(shard|l)\//],
	["loom.com", /^\/(share|embed)\//],
	["overleaf.com", /^\/(read\/|project\/|\d{6})/],
	["excalidraw.com", /#(json|room)=/],
	["share.note.sx onetimesecret.com privnote.com cryptpad.fr", ANY_PAGE],
	["read.readwise.io", /^\/([\w-]+\/)?read\//],
	["readwise.io", /^\/(open|bookreview|reader\/shared)\//],
	["zotero.org", /^\/users\/\d+\/|^\/(?!groups\/|support\/)[^/]+\/(items|collections)\//],
	["getpocket.com instapaper.com", /^\/read\//],
	["chatgpt.com chat.openai.com claude.ai gemini.google.com", /^\/(share|c|chat|app)\//],
];

const PATHS = new Map(
	SHARE_LINKS.flatMap(([domains, path]) => domains.split(" ").map((domain) => [domain, path])),
);

/** Nextcloud and ownCloud run on their owners' hosts. */
const SELF_HOSTED_SHARE = /^(\/index\.php)?\/s\/[A-Za-z\d]{15}(\/|$)/;

export function shareLinkReason(url: URL, domains: string[]): string | undefined {
	const isShared =
		SELF_HOSTED_SHARE.test(url.pathname) ||
		url.hostname.endsWith("-docs.googleusercontent.com") ||
		domains.some((domain) => PATHS.get(domain)?.test(url.pathname + url.search + url.hash));
	return isShared ? "a secret share link or a private workspace" : undefined;
}
