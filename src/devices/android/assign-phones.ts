/** A user who needs a phone, and the one that it is pinned to. */
export interface PhoneNeed {
  user: number;
  udid?: string;
}

/** A phone of their own for each user, in the order of `needs`; undefined if there are not enough. */
export function assignPhones(needs: PhoneNeed[], free: string[]): string[] | undefined {
  const unpinned = free.filter((udid) => !needs.some((need) => need.udid === udid));
  const allotted = needs.map(({ udid }) => udid ?? unpinned.shift());
  const isSound =
    allotted.every((udid) => udid !== undefined && free.includes(udid)) &&
    new Set(allotted).size === needs.length;
  return isSound ? (allotted as string[]) : undefined;
}
