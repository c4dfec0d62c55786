"""Double-entry bookkeeping."""


class Account:
    """A column of postings.

    ```python
    if account.overdrawn:
        account.post(5)
    ```

    | Side  | Effect |
    | ----- | ------ |
    | debit | raises |
    """

    def post(self, amount: int) -> int:
        """Records a movement.

        Args:
            amount: Counted in pennies.

        Returns:
            The resulting balance.

        Raises:
            ValueError: Zero was offered.
        """


def close(account: Account) -> None:
    """Seals an :class:`Account` forever.

    :param account: Must be *settled*.

    >>> close(savings)
    """
