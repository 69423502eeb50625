/** The values of STATUS KEY. */
export const status = {
  success: "00",
  destinationDisabled: "10",
  alreadySo: "15",
  unknownQueue: "20",
  unknownSource: "21",
  badDestinationCount: "30",
  badKey: "40",
  textTooLong: "50",
  nothingToSend: "60",
} as const;

/** A value of STATUS KEY. */
export type Status = (typeof status)[keyof typeof status];
