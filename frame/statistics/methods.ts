export interface FrameStatistics {}
export interface ColumnStatistics {}
export interface GroupStatistics {}
export interface PivotStatistics {}
