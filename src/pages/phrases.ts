// The words of error pages and walls. They count only on a page that has little text.

/** A pattern for a text that is one of these and nothing more. */
const exactly = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join("|")})$`, "i");
const containing = (...patterns: string[]): RegExp => new RegExp(patterns.join("|"), "i");

const NOT_FOUND = [
	"(?:page |file )?not found",
	"(?:this |the )?page (?:does not exist|doesn['’]t exist|(?:could not|cannot|can['’]t) be found)",
	"(?:die )?seite (?:wurde )?nicht gefunden",
	"page (?:non trouvée|introuvable)",
	"página (?:no|não) encontrada",
	"pagina (?:non trovata|niet gevonden)",
	"sidan (?:hittades inte|kunde inte hittas)",
	"nie znaleziono strony|strona nie została znaleziona",
	"stránka nenalezena",
	"sayfa bulunamadı",
	"страница не найдена|сторінку не знайдено",
	"ページが見つかりません(?:でした)?",
	"页面未找到|页面不存在|找不到(?:页面|網頁|頁面)",
	"페이지를 찾을 수 없습니다",
].join("|");
const CODE = "(?:(?:error|fehler|erreur|erro|errore|ошибка) )?404";

export const NOT_FOUND_TITLE = exactly(
	`(?:(?:oops|sorry)[!,.] )?(?:${CODE}[\\s:|–—-]{0,3})?(?:${NOT_FOUND})(?: \\(404\\))?`,
	"error 404|404 error",
);

/** Words that may mean an error, and are a reason to look for evidence. */
export const ERROR_HINT = containing(
	NOT_FOUND,
	"\\b404\\b|^(?:error|fehler|erreur|oops)\\W*$",
	"(?:can ?not|can['’]t|could ?not|couldn['’]t|unable to) (?:seem to |be )?(?:find|found|locate)",
	"(?:does not|doesn['’]t|no longer) exist|no longer available|nothing (?:was )?found|no such page",
	"nicht gefunden|existiert nicht|introuvable|n['’]existe (?:pas|plus)|no existe|não existe|non esiste",
	"n[oã]o? encontrad|non trovat|niet gevonden|не найден|не существует|見つかりません|不存在",
);

export const CHALLENGE_TITLE = exactly(
	"just a moment|attention required|access denied|ddos-guard|pardon our interruption",
	"checking your browser(?: before accessing.{0,80})?",
	"are you a (?:robot|human)|robot or human|robot check|human verification",
	"verify(?:ing)? (?:that )?you are (?:a )?human",
	"making sure you['’]re not a bot",
	"access to this page has been denied|vercel security checkpoint|client challenge",
	"nur einen moment|un instant|un momento|um momento|even geduld|один момент|вы не робот",
	"しばらくお待ちください|请稍候|잠시만 기다리십시오",
);

export const CHALLENGE_TEXT = containing(
	"you['’]ve been blocked by network security",
	"your request has been blocked due to a network policy",
	"enable javascript and cookies to continue",
	"detected unusual traffic from your computer",
	"we just need to make sure you['’]re not a robot",
	"the requested url was rejected\\. please consult with your administrator",
);

export const CONSENT_TITLE = exactly(
	"(?:before you continue|bevor sie|bevor du|avant d['’]accéder|avant de continuer|antes de ir|antes de continuar|prima di continuare|voordat je)(?:.{0,20} (?:google|youtube).{0,20})?",
	"yahoo (?:is part of|ist teil|fait partie|forma parte) .{1,60}",
	"dpg media privacy gate|cookie ?wall",
);

export const COOKIES_TITLE = exactly(
	"(?:error: )?cookies? (?:are |is )?(?:disabled|required|absent|turned off|not (?:enabled|supported))",
	"(?:please )?enable cookies",
	"cookies (?:sind )?(?:deaktiviert|erforderlich)|cookies (?:désactivés|requis|deshabilitadas)",
);

export const COOKIES_TEXT = containing(
	"your browser (?:does not|doesn['’]t) (?:support|accept) cookies",
	"cookies (?:must be enabled|are (?:disabled|turned off) in your browser)",
);

export const LOGIN_TITLE = exactly(
	"(?:log|sign)[ -]?in(?: to .{1,40}| required)?",
	"anmelden|anmeldung|connexion|se connecter|iniciar sesión|entrar|accedi|inloggen|вход|войти",
	"ログイン|登录|登入|로그인",
);

export const SALES_TALK = containing(
	"(?:this domain(?: name)?(?: \\S{4,80})?|the domain(?: name)? \\S{4,80}) (?:is|may be) (?:for sale|parked|available for (?:sale|purchase))",
	"buy this domain|this domain(?: name)? has expired",
	"(?:web ?page|domain) is parked|parked free, courtesy of",
	"diese domain (?:steht zum verkauf|kaufen)|ce (?:nom de )?domaine est (?:à vendre|en vente)",
	"este dominio está (?:a la|en) venta|questo dominio è in vendita|этот домен продается",
);
