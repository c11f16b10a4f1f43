export interface NestingVerbs {}
