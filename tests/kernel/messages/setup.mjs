// The notebook in which the catalogue's mistakes are made.
export const files = {
  "people.csv":
    "id,name,age,city,price,unit cost,day,vip\n1,Ann,31,Rome,1.5,1,2024-01-01,true\n2,Bob,,Oslo,2.5,2,2024-02-01,false\n3,Cy,,Rome,4,3,2024-03-01,true\n",
  "orders.csv": "id,total,temp_max\n1,10,5\n",
  "deep.json": [
    { name: "Ann", info: { height: 1.7, weight: null } },
    { name: "Bob", info: { height: 1.8, weight: 80 } },
  ],
};

export const cells = [
  'const df = await read("people.csv"); const orders = await read("orders.csv"); const deep = await read("deep.json")',
  "interface Person { name: string; age: number; town: string; id: string }\nfunction greet(people: DataFrame<Person>) { return people.rowCount }",
  "function adults(this: DataFrame<{ age: number }>) { return this.filter(r => r.age >= 18) }",
  'const counts = df.valueCounts("city"); const key: string = "age"',
];
