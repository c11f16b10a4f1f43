export interface ColumnVerbs {}
