export interface StringApi {}
