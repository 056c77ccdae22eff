package com.acme.rows;

import javax.swing.JOptionPane;
import oracle.ide.Context;
import oracle.ide.controller.Controller;
import oracle.ide.controller.IdeAction;

public class CountController implements Controller {
    @Override
    public boolean handleEvent(IdeAction action, Context context) {
        JOptionPane.showMessageDialog(null, context.getSelection().length + " rows are selected.");
        return true;
    }

    @Override
    public boolean update(IdeAction action, Context context) {
        return true;
    }
}
