using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Http;
using Microsoft.Extensions.Logging;

namespace Inheriteds.Reactive.Hosting.Tests;

public sealed class HttpHandlerTests : IDisposable
{
    private readonly Log _log = new();
    private readonly IServiceCollection _services = new ServiceCollection();
    private int _users;

    public HttpHandlerTests() => _services.AddSingleton<ILoggerFactory>(_log).AddInheriteds(store => store.Session((user, _) => user.Provide($"user {++_users}")));

    public interface IShop
    {
        HttpClient Http { get; }
    }

    public void Dispose() => _log.Dispose();

    [Fact]
    public async Task A_pooled_handler_sees_the_root_of_each_clients_user_whoever_sends()
    {
        Answering(_services.AddHttpClient<IShop, Shop>()).WithSession<IShop>();
        await using var container = _services.Build();
        var (ada, bob) = (container.CreateScope(), container.CreateScope());
        var (adas, bobs) = (ada.ServiceProvider.GetRequiredService<IShop>(), bob.ServiceProvider.GetRequiredService<IShop>());
        Assert.Equal("user 1", await adas.Http.GetStringAsync("who", Token));

        // Ada's write makes Bob's client send, on her thread and in her flow, as an event that two circuits share does.
        Task<string> sent = null;
        Root(ada).ProviderOf<string>().Changes.Subscribe(_ => sent = bobs.Http.GetStringAsync("who", Token));
        Root(ada).Update<string>(_ => "Ada");

        Assert.Equal(["user 2", "Ada"], await Task.WhenAll(sent, adas.Http.GetStringAsync("who", Token)));
        Assert.Empty(_log.Lines);
    }

    [Fact]
    public async Task A_named_client_comes_from_the_users_factory_also_in_a_step_of_that_user()
    {
        Answering(_services.AddHttpClient("shop"));
        _services.AddInheriteds(store => store.Session(async (user, services) =>
            user.Provide(await services.GetRequiredService<SessionHttpClientFactory>().CreateClient("shop").GetStringAsync("who"), new() { Key = "answer" })));
        await using var container = _services.Build();

        var root = Root(container.CreateScope());
        await root.Ready();
        Assert.Equal("user 1", root.Get<string>("answer"));
    }

    [Fact]
    public async Task A_typed_client_made_by_a_function_may_be_injected_before_the_root()
    {
        Answering(_services.AddHttpClient("shop")).AddTypedClient(http => new Shop(http)).WithSession<Shop>();
        await using var container = _services.Build();

        Assert.Equal("user 1", await container.CreateScope().ServiceProvider.GetRequiredService<Shop>().Http.GetStringAsync("who", Token));
    }

    [Fact]
    public async Task A_client_that_is_no_users_is_told_so()
    {
        Answering(_services.AddHttpClient<Shop>());
        await using var container = _services.Build();
        using var request = new HttpRequestMessage();

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => container.GetRequiredService<Shop>().Http.GetStringAsync("who", Token));
        Assert.Contains("Add WithSession", error.Message);
        Assert.Null(request.FindSession());
    }

    [Fact]
    public void Only_a_typed_client_can_be_given_a_session()
    {
        var error = Assert.Throws<InvalidOperationException>(_services.AddHttpClient<IShop, Shop>().WithSession<Shop>);
        Assert.Contains("with the type that is injected", error.Message);
    }

    [Fact]
    public void A_handler_that_injects_a_root_is_warned_that_it_is_nobodys()
    {
        _services.AddTransient<Injecting>().AddHttpClient("shop").AddHttpMessageHandler<Injecting>();
        using var container = _services.Build();

        container.GetRequiredService<IHttpClientFactory>().CreateClient("shop");
        Assert.Contains("Call GetSession()", Assert.Single(_log.Lines));
    }

    [Fact]
    public async Task Handlers_need_no_scope_of_their_own()
    {
        Answering(_services.Configure<HttpClientFactoryOptions>("shop", options => options.SuppressHandlerScope = true).AddHttpClient<Shop>("shop")).WithSession<Shop>();
        await using var container = _services.Build();

        Assert.Equal("user 1", await container.CreateScope().ServiceProvider.GetRequiredService<Shop>().Http.GetStringAsync("who", Token));
    }

    private static IHttpClientBuilder Answering(IHttpClientBuilder builder) =>
        builder.ConfigureHttpClient(http => http.BaseAddress = new Uri("http://127.0.0.1/")).AddHttpMessageHandler(() => new Naming());

    public sealed record Shop(HttpClient Http) : IShop;

    /// <summary>Answers with the user's name, and sends nothing.</summary>
    private sealed class Naming : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            await Task.Yield();
            return new() { Content = new StringContent(request.GetSession().Get<string>()) };
        }
    }

    private sealed class Injecting(InheritedScope root) : DelegatingHandler
    {
        public InheritedScope Root => root;
    }
}
