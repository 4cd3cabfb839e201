#region comparison-glitch
using System.Reactive.Linq;
using System.Reactive.Subjects;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Comparison;

public class ComparisonSamples : SampleTest
{
    [Fact]
    public void Plain_Rx_glitches_on_a_diamond_and_the_store_does_not()
    {
        #region comparison-glitch
        using var subject = new BehaviorSubject<int>(1);
        subject.CombineLatest(subject.Select(n => n * 2), (n, twice) => $"2 x {n} = {twice}")
            .Subscribe(Console.WriteLine); // prints: 2 x 1 = 2
        subject.OnNext(5);                 // prints: 2 x 5 = 2
                                           // prints: 2 x 5 = 10

        using var scope = new InheritedScope();
        var number = scope.Provide(1);
        var doubled = scope.Compute(context => context.Of(number) * 2);
        scope.Observe(context => $"2 x {context.Of(number)} = {context.Of(doubled)}")
            .Subscribe(Console.WriteLine); // prints: 2 x 1 = 2
        number.Set(5);                     // prints: 2 x 5 = 10
        #endregion

        AssertPrintsAsCommented("comparison-glitch");
    }
}
