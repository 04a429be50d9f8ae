export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns [text](target) into a link, and a message may quote a setting or a file's name. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
