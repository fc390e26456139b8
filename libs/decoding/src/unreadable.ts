/** Content that stops the reading. The message gives the cause and the remedy, and each reader reports it in its own way. */
export class Unreadable extends Error {}
