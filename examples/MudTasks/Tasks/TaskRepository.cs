using System.Collections.Concurrent;
using System.Collections.Immutable;
using MudTasks.Client.Api;

namespace MudTasks.Tasks;

/// <summary>Each user's tasks, in memory, where a real app has a database.</summary>
internal sealed class TaskRepository
{
    private readonly ConcurrentDictionary<string, ImmutableSortedDictionary<Guid, TaskItem>> _byUser = new();

    public ImmutableSortedDictionary<Guid, TaskItem> Of(string user) => _byUser.GetOrAdd(user, FirstTasks);

    public void Change(string user, Func<ImmutableSortedDictionary<Guid, TaskItem>, ImmutableSortedDictionary<Guid, TaskItem>> change) =>
        _byUser.AddOrUpdate(user, _ => change(FirstTasks(user)), (_, tasks) => change(tasks));

    private static ImmutableSortedDictionary<Guid, TaskItem> FirstTasks(string user)
    {
        TaskItem[] tasks =
        [
            new(Id(1), "Sketch the landing page", Stage.Done, new(user, 3)),
            new(Id(2), "Move billing to the new API", Stage.Doing, new("Backend", 12)),
            new(Id(3), "Write the release notes", Stage.Doing, new(user, 2)),
            new(Id(4), "Test checkout on phones", Stage.ToDo, new("QA", 6)),
            new(Id(5), "Renew the certificate", Stage.ToDo, new("Ops", 1), IsRequired: true),
            new(Id(6), "Plan the team day", Stage.ToDo, new(user, 4)),
        ];
        return tasks.ToImmutableSortedDictionary(task => task.Id, task => task);

        static Guid Id(int number) => new(number, 0, 0, new byte[8]);
    }
}
