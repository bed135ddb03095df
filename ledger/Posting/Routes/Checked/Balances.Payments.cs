namespace Crisis.Sfc;

// The walk over a compact payment, with its tax and its goods.
internal sealed partial class Balances
{
    private PassResult Walk<TDirection>(in Payment payment)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table, cells);
        ulong flowKey = flows[payment.Flow].Key;
        long amount = payment.Amount;

        // Each party's money moves all the way up its chain of settlement; the part that two chains share cancels.
        pass.MoveMoney(payment.Payer.Account, unchecked(-amount), flowKey);
        pass.MoveMoney(payment.Payee.Account, unchecked(amount - payment.Tax), flowKey);
        pass.MoveIncome(payment.Payer.Agent, payment.Payee.Agent, amount, flowKey, payment.Flow);
        bool hasTaxOrGoods = (payment.Tax | payment.Goods.Quantity) != 0;
        return hasTaxOrGoods ? WalkTaxAndGoods(pass, payment) : pass.Finish(books.Headroom);
    }

    private PassResult WalkTaxAndGoods<TDirection>(Pass<TDirection> pass, in Payment payment)
        where TDirection : IDirection
    {
        if (payment.Tax != 0)
        {
            pass.MoveMoney(payment.Collector.Account, payment.Tax, flows[payment.Flow].Key);
            ulong taxFlowKey = flows[payment.TaxFlow].Key;
            pass.MoveIncome(payment.Payee.Agent, payment.Collector.Agent, payment.Tax, taxFlowKey, payment.TaxFlow);
        }

        ref readonly Delivery goods = ref payment.Goods;
        if (goods.Quantity != 0)
        {
            pass.MovePosition(goods.SellerStock, -goods.SellerValue, -goods.Quantity, Flow.CostOfSales);
            pass.Earn(payment.Payee.Agent, Ids.None, -goods.SellerValue, Flow.CostOfSales, Flow.CostOfSales.Slot);
            if (goods.BuyerStock >= 0)
            {
                Flow intake = flows[goods.BuyerFlow];
                pass.MovePosition(goods.BuyerStock, goods.BuyerValue, goods.Quantity, intake);
                pass.Earn(payment.Payer.Agent, Ids.None, goods.BuyerValue, intake, goods.BuyerFlow);
            }
        }

        return pass.Finish(books.Headroom);
    }
}
