export type { ReceiveUnit, SendOptions } from "./channel.js";
export { inputChannel, type InputChannel } from "./input-channel.js";
export { MemoryQueues, type MemoryQueuesOptions } from "./memory-queues.js";
export type { Connection, EndIndicator, Message, MessageQueues, Positioning, Segment } from "./message-queues.js";
export { outputChannel, type OutputChannel } from "./output-channel.js";
export { terminalChannel, type TerminalChannel } from "./terminal-channel.js";
