### YamlMime:XRefMap
baseUrl: https://example.com/api/
references:
  - uid: Loans
    name: Loans
    href: bank.md#loans
    commentId: T:Loans
    fullName: Loans
    nameWithType: Loans
  - uid: Loans.Grant(Money)
    name: Grant(Money)
    href: bank.md#loans.grant(money)
    commentId: M:Loans.Grant(Money)
    fullName: Loans.Grant(Money)
    nameWithType: Loans.Grant(Money)
  - uid: Loans.Money
    name: Money
    href: bank.md#loans.money
    commentId: T:Loans.Money
    fullName: Loans.Money
    nameWithType: Loans.Money
  - uid: RETRIES
    name: RETRIES
    href: deploy.md#retries
    commentId: F:RETRIES
    fullName: RETRIES
    nameWithType: RETRIES
  - uid: Shop
    name: Shop
    href: Shop.md#namespace-shop
    commentId: N:Shop
    fullName: Shop
    nameWithType: Shop
  - uid: Shop.Cart`1
    name: Cart<T>
    href: Shop.md#shop.cart%601
    commentId: T:Shop.Cart`1
    fullName: Shop.Cart<T>
    nameWithType: Cart<T>
  - uid: Shop.Cart`1.Add(`0,System.Int32)
    name: Add(T, int)
    href: Shop.md#shop.cart%601.add(%600,int)
    commentId: M:Shop.Cart`1.Add(`0,System.Int32)
    fullName: Shop.Cart<T>.Add(T, int)
    nameWithType: Cart<T>.Add(T, int)
  - uid: Shop.Cart`1.Audit
    name: Audit()
    href: Shop.md#shop.cart%601.audit
    commentId: M:Shop.Cart`1.Audit
    fullName: Shop.Cart<T>.Audit()
    nameWithType: Cart<T>.Audit()
  - uid: Shop.Cart`1.Clear
    name: Clear()
    href: Shop.md#shop.cart%601.clear
    commentId: M:Shop.Cart`1.Clear
    fullName: Shop.Cart<T>.Clear()
    nameWithType: Cart<T>.Clear()
  - uid: Shop.Cart`1.Total
    name: Total
    href: Shop.md#shop.cart%601.total
    commentId: P:Shop.Cart`1.Total
    fullName: Shop.Cart<T>.Total
    nameWithType: Cart<T>.Total
  - uid: Shop.Cart`1.Wrap
    name: Wrap()
    href: Shop.md#shop.cart%601.wrap
    commentId: M:Shop.Cart`1.Wrap
    fullName: Shop.Cart<T>.Wrap()
    nameWithType: Cart<T>.Wrap()
  - uid: Shop.Delivery
    name: Delivery
    href: Shop.md#shop.delivery
    commentId: T:Shop.Delivery
    fullName: Shop.Delivery
    nameWithType: Delivery
  - uid: Shop.Delivery.Courier
    name: Courier
    href: Shop.md#shop.delivery.courier
    commentId: F:Shop.Delivery.Courier
    fullName: Shop.Delivery.Courier
    nameWithType: Delivery.Courier
  - uid: Shop.IPriced
    name: IPriced
    href: Shop.md#shop.ipriced
    commentId: T:Shop.IPriced
    fullName: Shop.IPriced
    nameWithType: IPriced
  - uid: Shop.IPriced.Total
    name: Total
    href: Shop.md#shop.ipriced.total
    commentId: P:Shop.IPriced.Total
    fullName: Shop.IPriced.Total
    nameWithType: IPriced.Total
  - uid: deploy
    name: deploy
    href: deploy.md#deploy
    commentId: M:deploy
    fullName: deploy
    nameWithType: deploy
  - uid: geometry
    name: geometry
    href: geometry.md#namespace-geometry
    commentId: N:geometry
    fullName: geometry
    nameWithType: geometry
  - uid: geometry.Circle
    name: Circle
    href: geometry.md#geometry.circle
    commentId: T:geometry.Circle
    fullName: geometry.Circle
    nameWithType: Circle
  - uid: geometry.Circle.#ctor(double)
    name: Circle(double)
    href: geometry.md#geometry.circle.ctor(double)
    commentId: M:geometry.Circle.#ctor(double)
    fullName: geometry.Circle(double)
    nameWithType: Circle(double)
  - uid: geometry.Circle.area()const
    name: area()
    href: geometry.md#geometry.circle.area()const
    commentId: M:geometry.Circle.area()const
    fullName: geometry.Circle.area()
    nameWithType: Circle.area()
  - uid: geometry.larger(Shape,Shape)
    name: larger<Shape>(Shape, Shape)
    href: geometry.md#geometry.larger(shape,shape)
    commentId: M:geometry.larger(Shape,Shape)
    fullName: geometry.larger<Shape>(Shape, Shape)
    nameWithType: larger<Shape>(Shape, Shape)
  - uid: ledger
    name: ledger
    href: ledger.md#namespace-ledger
    commentId: N:ledger
    fullName: ledger
    nameWithType: ledger
  - uid: ledger.Account
    name: Account
    href: ledger.md#ledger.account
    commentId: T:ledger.Account
    fullName: ledger.Account
    nameWithType: Account
  - uid: ledger.Account.post
    name: post(amount)
    href: ledger.md#ledger.account.post
    commentId: M:ledger.Account.post
    fullName: ledger.Account.post(amount)
    nameWithType: Account.post(amount)
  - uid: ledger.close
    name: close(account)
    href: ledger.md#ledger.close
    commentId: M:ledger.close
    fullName: ledger.close(account)
    nameWithType: close(account)
