/** What names and addresses look like in a comment. */

/** A name as code writes it, perhaps qualified and with parameters. Repeats are bounded to keep scanning linear. */
export const NAME = String.raw`(?:::|#)?(?:[A-Za-z_]\w{0,200}(?:<[\w:, *&]{0,100}>)?(?:::|#|\.(?=[A-Za-z_]))){0,20}(?:operator ?(?:\(\)|\[\]|[-+*/%^&|~!=<>]{1,3})|~?[A-Za-z_]\w{0,200})(?:\([^()]{0,300}\))?`;
export const URL_PATTERN = String.raw`(?:https?|ftp)://[^\s<>"]{0,2000}[^\s<>".,;:!?)']`;

/** The ID of a page, group, section or anchor. */
export const topicId = (name: string): string => `S:${name}`;
