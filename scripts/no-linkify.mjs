// markdown-it always makes a link finder. Everlink uses only its block pass, so the plugin ships none.
export class LinkifyIt {}
