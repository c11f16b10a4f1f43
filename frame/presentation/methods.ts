export interface FramePresentation<out _T> {}
