export interface BinaryWriters {}

export interface BinaryReadOptions {}

export interface BinaryWriteOptions {}
