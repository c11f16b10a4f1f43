export interface Writers {}
