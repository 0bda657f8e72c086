/** In pixels. A masked clock gets wider and narrower with its digits. */
export const MASK_SLACK = 24;
