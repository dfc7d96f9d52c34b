package org.kilotakt.language.syntax;

import com.google.common.collect.Iterables;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.kilotakt.language.plan.ValueClause;

/** Notes in each value clause the rule that parsed it, since they all share one class. */
public class ValueClauseFactory extends DefaultEcoreElementFactory {
    @Override
    public void set(EObject object, String feature, Object value, String ruleName, INode node) {
        super.set(object, feature, value, ruleName, node);
        if (object instanceof ValueClause clause) {
            ILeafNode keyword = Objects.requireNonNull(
                    Iterables.find(NodeModelUtils.getNode(clause).getLeafNodes(), leaf -> !leaf.isHidden()));
            clause.setRule(
                    GrammarUtil.containingRule(keyword.getGrammarElement()).getName());
        }
    }
}
