using System.Collections.Immutable;
using Inheriteds.Reactive;

namespace Manual.Tests.Samples.Xaml;

#region xaml-list
public record Mail(int Id, string Subject);

public record Inbox(ImmutableList<Mail> Mails, int? OpenId);

public class InboxModel(InheritedProvider<Inbox> inbox)
{
    public BindableList<Mail> Mails { get; } = inbox.ToBindableList(
        items: state => state.Mails,
        key: mail => mail.Id,
        selected: state => state.OpenId,
        select: (state, id) => state with { OpenId = id });
}
#endregion

#region xaml-command
public class SendModel(InheritedProvider<string> text, Func<string, CancellationToken, Task> post)
{
    public StateCommand Send { get; } = text.ValueOf(draft => draft != "").ToCommand(async token =>
    {
        await post(text.Value, token);
        text.Set("");
    });
}
#endregion
