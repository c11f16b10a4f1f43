export interface RowVerbs {}
