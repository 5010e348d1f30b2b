import { useEffect, useState } from "react";
import { request } from "./http";

function Contact({ customer }: { customer: any }) {
  const phone = customer.phone.replace("-", " "); // expect: unguarded-field
  return (
    <p>
      {customer.email}, {phone}
    </p>
  );
}

export function Profile({ userId }: { userId: number }) {
  const [customer, setCustomer] = useState<any>(null);

  useEffect(() => {
    request(`/users/${userId}`) // expect: deprecated-call
      .then(setCustomer)
      .catch(console.error);
  }, [userId]);

  if (!customer) {
    return <p>Loading customer.name</p>;
  }

  return (
    <section>
      <h1>
        {
          customer.name // expect: no-such-field
        }
      </h1>
      <Contact customer={customer} />
    </section>
  );
}
