/** Stands for a frame's text, which has to be read from inside the frame. */
export const FRAME_MARK = '\ufffc';
