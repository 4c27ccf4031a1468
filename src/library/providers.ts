export { archiveIt } from "./providers/archive-it";
export { archiveToday } from "./providers/archive-today";
export { arquivo } from "./providers/arquivo";
export { commonCrawl } from "./providers/common-crawl";
export { megalodon } from "./providers/megalodon";
export { permacc } from "./providers/permacc";
export { wayback } from "./providers/wayback";
export { webcite } from "./providers/webcite";
