/** Why a tag cannot have what it names. An empty message means that the cause is reported already. */
export class EmbedProblem extends Error {
  constructor(
    message: string,
    readonly code: "unresolved-include" | "outside-root" | "limit-exceeded" = "unresolved-include",
  ) {
    super(message);
  }
}
