export type OptionDecorator = (...args: unknown[]) => (...args: unknown[]) => void;
export type PositionalDecorator = OptionDecorator;
export type SubCommandDecorator = OptionDecorator;
export type GroupDecorator = OptionDecorator;
export type VariableDecorator = OptionDecorator;
