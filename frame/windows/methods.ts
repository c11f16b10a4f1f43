export interface FrameWindows {}
export interface ColumnWindows {}
export interface GroupWindows {}
