#region transactions-batch
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Transactions;

public class TransactionSamples : SampleTest
{
    [Fact]
    public void A_batch_is_one_change()
    {
        #region transactions-batch
        using var scope = new InheritedScope();
        var checking = scope.Provide(100, new() { Key = "checking" });
        var savings = scope.Provide(0, new() { Key = "savings" });
        scope.Listen(context => $"{context.Of(checking)} + {context.Of(savings)}", Console.WriteLine); // prints: 100 + 0

        scope.Batch(() =>
        {
            checking.Update(amount => amount - 30);
            savings.Update(amount => amount + 30);
        }); // prints: 70 + 30
        #endregion

        AssertPrintsAsCommented("transactions-batch");
    }

    [Fact]
    public void A_transaction_reads_fresh_derived_values_and_a_batch_does_not()
    {
        using var scope = new InheritedScope();

        #region transactions
        var spent = scope.Provide(0, new() { Key = "spent" });
        var balance = scope.Compute(context => 100 - context.Of(spent));
        balance.Subscribe(left => Console.WriteLine($"{left} left")); // prints: 100 left

        scope.Transaction(() =>
        {
            Buy(50);
            Buy(30);
            Buy(80); // The balance is 20 by now, so this buys nothing.
        }); // prints: 20 left

        void Buy(int price)
        {
            if (balance.Value >= price)
            {
                spent.Update(sum => sum + price);
            }
        }
        #endregion

        AssertPrintsAsCommented("transactions");
        scope.Reset();
        scope.Batch(() => Array.ForEach([50, 30, 80], Buy));
        Assert.Equal(-60, balance.Value);
    }
}
