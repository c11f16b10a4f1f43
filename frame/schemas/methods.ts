export interface SchemaMethods {}
