import { addFrameMethods, addRenderer, type DataFrame, type RowOf, useSchema } from "typeframe";
import { z } from "zod";

export const zPerson = z.object({ name: z.string(), age: z.number() });
export interface Person extends RowOf<typeof zPerson> {}

declare module "typeframe" {
  interface FrameExtensions {
    /**
     * The number of people who are 18 or older.
     * @example
     * dataFrameOf("name", "age")("Alice", 15, "Bob", 20).countAdults(); // 1
     */
    countAdults(this: DataFrame<Person>): number;
  }
}

useSchema("Person", zPerson);

addFrameMethods(zPerson, {
  countAdults(): number {
    return this.count((r) => r.age >= 18);
  },
});

// Only frames of exactly these columns are summed up: a wider one has more to show.
addRenderer(z.strictObject(zPerson.shape), (people) => ({
  "text/plain": `${people.rowCount} people, ${people.countAdults()} of them adult\n${people.toString()}`,
}));
