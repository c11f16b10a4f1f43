export interface JoinVerbs {}
