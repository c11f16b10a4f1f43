export interface GroupingVerbs {}
