using Crisis.Sfc.Tests.Routes;

namespace Crisis.Sfc.Tests;

/// <summary>Every fast route by which money is posted, against the same legs written one by one.</summary>
public class RouteTests
{
    /// <summary>
    /// One for each route. Random moves often fall back, and a route that always did would pass unseen.
    /// </summary>
    private static readonly Move[] SoundMoves =
    [
        .. Enum.GetValues<Route>().Select(route => new Move(route, From: 1, To: 2, Size: 5, Ending: 0)),
    ];

    [Seeded(MaxTest = 30, StartSize = 50, EndSize = 200)]
    public void Every_fast_route_posts_what_the_plain_one_does(Move[] moves)
    {
        var fast = new FastEconomy();
        var plain = new PlainEconomy();
        foreach (Move move in SoundMoves.Concat(moves))
        {
            Assert.Equal(plain.Make(move), fast.Make(move));
            Assert.Equal(plain.Books.Snapshot(), fast.Books.Snapshot());
            if (move.ClosesTick)
            {
                CloseTick(fast, plain);
            }
        }

        CloseTick(fast, plain);
    }

    [Fact]
    public void The_moves_that_open_every_case_take_each_fast_route()
    {
        var economy = new FastEconomy();
        var tracer = new RouteTracer(economy.Books);
        foreach (Move move in SoundMoves)
        {
            Trace trace = tracer.Of(() => economy.Make(move));
            Assert.True(Shows(trace, move.Route), $"{move.Route} was not taken.");
        }
    }

    private static bool Shows(Trace trace, Route route) =>
        route switch
        {
            Route.QuickPayment => trace is { IsQuick: true, Payments: [_] },
            Route.RunOfPayments => trace is { IsQuick: true, Payments.Length: > 1 },
            Route.RunOfSales => trace is { IsQuick: true, Payments: [{ Tax: > 0, Goods.Quantity: > 0 }, _, ..] },
            Route.CompactPayment => trace is { IsQuick: false, Payments: [{ Tax: > 0 }] },
            Route.CompactSale => trace
                is { IsQuick: false, Payments: [{ Goods: { Quantity: > 0, BuyerStock: Ids.None } }] },
            Route.CompactSaleIntoStock => trace is { IsQuick: false, Payments: [{ Goods.BuyerValue: > 0 }] },
            Route.MarkOfSecurity or Route.RunOfRevaluations => trace.Legs.Count(leg => leg.IsSmallRevaluation) > 1,
            Route.CompoundLegs => trace.Legs is [{ Kind: LegKind.Gain, IsSmallRevaluation: false }, ..],
            _ => false,
        };

    private static void CloseTick(SmallEconomy fast, SmallEconomy plain)
    {
        fast.Books.CloseTick();
        plain.Books.CloseTick();
        Assert.Equal(plain.Books.Digest, fast.Books.Digest);
        Assert.Equal(plain.MatrixCells(), fast.MatrixCells());
        Assert.Equal(plain.TakeJournalLines(), fast.TakeJournalLines());
    }
}
